// The limits that the page and the sandbox both keep to.

export const LIMITS = {
  /** Console output of one run. */
  logLines: 10_000,
  logCharacters: 2_000_000,
  /** One console line or failure message. A line that was cut ends in a notice, which takes it past this. */
  textCharacters: 100_000,
  tests: 10_000,
  /** Of a SQL result. */
  rows: 10_000,
  tabCharacters: 1_000_000,
} as const;

/** Of the files that one run wrote: how many are listed, and how many bytes in all can be viewed and downloaded. */
export const FILE_LIMITS = { count: 100, bytes: 10_000_000 } as const;

/** The images, fonts and media that a preview may be handed and a tab may import. By media type, a `.ts` file would be a video. */
export const ASSET_NAME =
  /\.(svg|a?png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|mp[34]|m4a|aac|flac|og[agv]|opus|wav|webm)$/i;
