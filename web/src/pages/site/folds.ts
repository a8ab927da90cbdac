// A folded proof or call-out opens for a link that leads into it, and for printing.

function unfoldTarget(): void {
  const target = document.querySelector('article :target');
  let fold = target?.closest('details:not([open])');
  if (!fold) return;
  for (; fold; fold = fold.closest('details:not([open])')) fold.setAttribute('open', '');
  target?.scrollIntoView();
}

function unfoldForPrint(): void {
  const folded = [...document.querySelectorAll<HTMLDetailsElement>('details.block:not([open])')];
  for (const fold of folded) fold.open = true;
  addEventListener('afterprint', () => folded.forEach((fold) => (fold.open = false)), {
    once: true,
  });
}

export function openFoldsWhenNeeded(): void {
  unfoldTarget();
  addEventListener('hashchange', unfoldTarget);
  addEventListener('beforeprint', unfoldForPrint);
}
