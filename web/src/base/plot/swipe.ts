/** A finger that sets off up or down will scroll the page, though its first move still arrives. */
export function beginsScroll(event: PointerEvent, across: number, down: number): boolean {
  return event.pointerType === 'touch' && Math.abs(down) > Math.abs(across);
}
