export const clock = { advance: ms => jest.advanceTimersByTime(ms), pending: () => jest.getTimerCount() }
