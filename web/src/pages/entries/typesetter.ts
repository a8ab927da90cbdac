import { registerAsset } from '../../base/dom/assets';
import * as typesetter from '../../elements/exercise/typesetter';

registerAsset('typesetter', typesetter);
