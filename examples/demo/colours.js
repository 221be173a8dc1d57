/** Some of the colours that CSS knows by name. */
export const colours = `
  tomato gold teal orchid steelblue yellowgreen coral slateblue seagreen hotpink peru skyblue
  aliceblue aquamarine beige bisque blueviolet brown burlywood cadetblue chartreuse chocolate
  cornflowerblue crimson darkcyan darkgreen darkorange darkred darksalmon darkseagreen deeppink
  deepskyblue dodgerblue firebrick forestgreen goldenrod honeydew indigo ivory khaki lavender
  lemonchiffon lightcoral lightpink lightseagreen limegreen maroon mediumpurple mediumseagreen
  midnightblue mintcream mistyrose navy olive orange orangered palegreen papayawhip peachpuff plum
  powderblue rosybrown royalblue salmon sandybrown seashell sienna silver slategray springgreen tan
  thistle turquoise violet wheat`
  .trim()
  .split(/\s+/)
