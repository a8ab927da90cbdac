import { EmbedDialog } from '../embed/dialog';
import type { Embedder } from '../embed/standing';
import { subjectOf } from '../embed/subject';
import { registerAsset } from '../engine/assets';

customElements.define('descent-embed-dialog', EmbedDialog);

const open: Embedder = async (element) => {
  if (!document.querySelector('descent-embed-dialog'))
    document.body.append(new EmbedDialog(subjectOf(element)));
};
registerAsset('embed-dialog', open);
