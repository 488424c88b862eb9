/** `built:frame/host` is `worker/frame/host.ts`, bundled and minified, as text. */
declare module 'built:*' {
  const code: string;
  export default code;
}
