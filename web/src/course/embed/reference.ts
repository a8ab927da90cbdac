// In a short link, an exercise of the site stands by its id.

export interface Reference {
  exercise: string;
  access?: { solution?: string };
}

/** The site has each exercise twice: with its solution, and without. No id leads out of the folder. */
export function assetOf({ exercise, access }: Reference): string {
  const isSolved = (access?.solution ?? 'shown') === 'shown';
  return `exercises/${String(exercise).replace(/[^\w-]/g, '_')}${isSolved ? '' : '.unsolved'}`;
}
