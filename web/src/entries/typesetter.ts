import { registerAsset } from '../engine/assets';
import * as typesetter from '../exercise/typesetter';

registerAsset('typesetter', typesetter);
