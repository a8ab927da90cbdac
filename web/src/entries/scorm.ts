import { registerAsset } from '../engine/assets';
import { addBanner } from '../scorm/banner';
import { Session } from '../scorm/session';

registerAsset('scorm', new Session(addBanner()));
