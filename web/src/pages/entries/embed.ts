import { startFrame } from '../../course/embed/frame';

startFrame();
