import { decodePath } from '../model/urls.ts';

/** A URL that is safe to show: no user, password or query, any of which may be a secret. */
export function withoutSecrets(url: string): string {
  return url.replace(/^([a-z][\w+.-]*:\/\/).*@/is, '$1').replace(/^([a-z][\w+.-]*:[^?]*)\?.*/is, '$1');
}

/** Takes the secrets of a URL out of another program's message about it. */
export function redact(message: string, url: string, ...others: (string | undefined)[]): string {
  const [, user = '', password] = /^[a-z][\w+.-]*:\/\/([^:]*?)(?::(.*))?@/is.exec(url) ?? [];
  const secrets = [password ?? (url.startsWith('ssh:') ? '' : user), /\?(.+)/s.exec(url)?.[1], ...others];
  return secrets
    .flatMap((secret) => (secret ? [secret, decodePath(secret)] : []))
    .reduce((text, secret) => text.replaceAll(secret, '***'), message.replaceAll(url, withoutSecrets(url)));
}

/** Such a call stays out of addresses, which browsers and hosts keep. `>word` is how an ACL rule sets one. */
export function mayHoldPassword(call: string): boolean {
  return /(^|[\s"'])(\S*auth2?["']?\s|\S*pass(word)?["']?\s|>\S)/i.test(call);
}
