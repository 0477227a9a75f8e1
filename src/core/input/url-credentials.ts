export interface Credentials {
  username: string;
  password: string;
}

/** A lone % is taken as it stands, as browsers do. */
const decoded = (text: string): string =>
  text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

export function credentialsOf({ username, password }: URL): Credentials | undefined {
  return username + password === '' ? undefined : { username: decoded(username), password: decoded(password) };
}

/** For a URL, or a text that holds one, which is to be shown or stored. */
export const withoutCredentials = (url: string): string => url.replace(/(?<=:\/\/)[^/?#]*@/, '');
