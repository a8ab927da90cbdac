// The part of citation-js that we use. It has no types of its own.

declare module '@citation-js/core' {
  export interface Item {
    id: string;
    title?: string;
    author?: { family?: string; literal?: string }[];
  }

  /** citeproc-js's processor. */
  export interface Processor {
    citation: { opt: { layout_prefix?: string; layout_suffix?: string } };
    updateItems(ids: string[]): void;
    makeCitationCluster(cites: object[]): string;
    makeBibliography(): false | [{ entry_ids: string[][] }, string[]];
  }

  export const plugins: {
    input: { chain(text: string, options: object): Item[] };
    config: {
      get(name: '@csl'): {
        templates: { add(name: string, xml: string): void };
        engine(items: Item[], style: string, locale: string, format: string): Processor;
      };
    };
  };
}
