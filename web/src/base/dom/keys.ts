/** Keys that move on from a figure, and so belong to the page or the slide show around it. */
const HOSTS_OWN = /^(Tab|Escape|PageUp|PageDown|F\d+)$/;

function keep(event: Event): void {
  const { key, ctrlKey, metaKey, altKey, defaultPrevented } = event as KeyboardEvent;
  // Control with Alt is how Windows types the brackets of many keyboards.
  const isCommand = (ctrlKey && !altKey) || metaKey || HOSTS_OWN.test(key);
  if (defaultPrevented || !isCommand) event.stopPropagation();
}

/**
 * A host cannot see that the focus is in a text box within a shadow root, so it would take each
 * letter for a shortcut: in MkDocs, typing "sin" would open the search.
 */
export function keepKeys(element: Element): void {
  for (const type of ['keydown', 'keypress', 'keyup']) element.addEventListener(type, keep);
}
