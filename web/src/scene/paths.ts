/** Paths into the spec may leave out `spec.`. */
export function fullPath(path: string): string {
  return /^(spec|runs|views|data|lead)(\.|$)/.test(path) ? path : `spec.${path}`;
}
