export const size = 7;
