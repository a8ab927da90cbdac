/** Text as the bytes of a legacy encoding, by inverting the platform's decoder. */
export function encode(text, encoding) {
  const codes = new Map();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes) => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (!codes.has(character)) codes.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) learn(byte);
  if ([...text].some((character) => !codes.has(character)))
    for (let lead = 0x81; lead < 0xff; lead++)
      for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  return Buffer.from([...text].flatMap((character) => codes.get(character)));
}
