import { registerAsset } from '../../base/dom/assets';
import { EmbedDialog } from '../../course/embed/dialog';
import { embeddableOf } from '../../course/embed/embeddable';
import type { Embedder } from '../../elements/host/host-page';

customElements.define('descent-embed-dialog', EmbedDialog);

const open: Embedder = async (element) => {
  if (!document.querySelector('descent-embed-dialog'))
    document.body.append(new EmbedDialog(embeddableOf(element)));
};
registerAsset('embed-dialog', open);
