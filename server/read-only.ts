/** Whether a request of this method is meant to change nothing. */
export const isReadOnly = (method: string): boolean => /^(GET|HEAD|OPTIONS)$/i.test(method);
