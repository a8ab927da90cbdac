// Loaded by a Present button, or by a link that asks for a presentation.

import { registerAsset } from '../../base/dom/assets';
import type { Presenter } from '../../elements/host/host-page';
import { Presentation } from '../../elements/present/presentation';
import { sourcesOnPage } from '../../elements/present/sources';

customElements.define('descent-presentation', Presentation);

const open: Presenter = (opener) =>
  void sourcesOnPage(opener).then((sources) => {
    if (sources.length > 0 && !document.querySelector('descent-presentation'))
      document.body.append(new Presentation(sources, opener));
  });
registerAsset('present', open);
