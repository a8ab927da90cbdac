import { registerAsset } from '../../base/dom/assets';
import { addBanner } from '../../course/scorm/banner';
import { Session } from '../../course/scorm/session';

registerAsset('scorm', new Session(addBanner()));
