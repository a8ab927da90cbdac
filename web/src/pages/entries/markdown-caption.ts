import { registerAsset } from '../../base/dom/assets';
import { MarkdownCaption, fontsOfCaption } from '../../course/embed/caption-element';

if (!customElements.get('descent-caption'))
  customElements.define('descent-caption', MarkdownCaption);
registerAsset('markdown-caption', fontsOfCaption);
