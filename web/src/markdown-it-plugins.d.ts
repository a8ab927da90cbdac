// These packages have no types of their own.

declare module 'markdown-it-footnote' {
  export default function plugin(markdown: unknown): void;
}
declare module 'markdown-it-deflist' {
  export default function plugin(markdown: unknown): void;
}
declare module 'markdown-it-sub' {
  export default function plugin(markdown: unknown): void;
}
declare module 'markdown-it-sup' {
  export default function plugin(markdown: unknown): void;
}
