// The legacy encodings on offer. Pages list them, so this file must not import the detector.

/** By their labels for `TextDecoder`. */
export const CODE_PAGES = {
  'windows-1252': 'Western European (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'koi8-r': 'Cyrillic (KOI8-R)',
  ibm866: 'Cyrillic (DOS 866)',
  macintosh: 'Mac (Mac Roman)',
  shift_jis: 'Japanese (Shift_JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  gb18030: 'Simplified Chinese (GBK, GB18030)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
};

export type CodePage = keyof typeof CODE_PAGES;

/** What Windows and Python call some encodings, and `TextDecoder` does not. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gb18030'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['euc_jp', 'euc-jp'],
  ['euc_kr', 'euc-kr'],
  ['latin-1', 'windows-1252'],
  ['utf-8-sig', 'utf-8'],
]);

function decoderOf(encoding: string, fatal: boolean) {
  try {
    return new TextDecoder(ALIASES.get(encoding.toLowerCase()) ?? encoding, { fatal });
  } catch {
    throw new Error(
      `The encoding "${encoding}" is unknown. Give one such as utf-8, ${Object.keys(CODE_PAGES).join(', ')}.`,
    );
  }
}

export function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  // Outside a stream, some versions of Node read Windows-1252 as Latin-1.
  const decoder = decoderOf(encoding, fatal);
  return encoding === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}
