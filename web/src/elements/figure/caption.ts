import { typeset } from '../../base/text/mathml';
import type { Declaration } from '../../scene/declaration';

/** The caption that a declaration holds, if any. A page's own is the element's content. */
export const renderCaption = ({ caption }: Declaration): unknown => caption && typeset(caption);
