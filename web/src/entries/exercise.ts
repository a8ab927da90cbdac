import { defineExercise } from '../exercise/element';
import { defineFigure } from '../figure/element';

defineFigure();
defineExercise();
