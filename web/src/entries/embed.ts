import { startFrame } from '../embed/frame';

startFrame();
