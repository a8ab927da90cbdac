// The subjects of the messages between a framed page and its host.

/** From the frame, with `height`. Canvas understands it, and so does assets/host.js. */
export const RESIZE = 'lti.frameResize';
/** From a host that began to listen late, and wants the height again. */
export const MEASURE = 'descent-lab.measure';
/** From the frame, with the `name` of an event and its `data`. */
export const SEND_EVENT = 'SPLICE.sendEvent';
/** The event that an exercise fires at each check. */
export const CHECK = 'descent-check';
