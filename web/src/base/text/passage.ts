/** What search can find: a section of a page, or its opening. assets/passages.js holds them all. */
export interface Passage {
  address: string;
  /** The page's title, after its chapter's number. */
  page: string;
  /** The section's heading; for an opening, the page's title. */
  heading: string;
  text: string;
}
