import { registerAsset } from '../../base/dom/assets';
import { EmbedDialog } from '../../course/embed/dialog';
import { embeddableOf, type EmbedOpener } from '../../course/embed/embeddable';

customElements.define('descent-embed-dialog', EmbedDialog);

const open: EmbedOpener = async (source) => {
  if (document.querySelector('descent-embed-dialog')) return;
  document.body.append(new EmbedDialog(embeddableOf(source)));
};
registerAsset('embed-dialog', open);
