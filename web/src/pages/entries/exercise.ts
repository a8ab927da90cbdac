import { pageAssignment } from '../../course/grades/page-assignment';
import { defineExercise } from '../../elements/exercise/element';
import { defineFigure } from '../../elements/figure/element';

defineFigure();
defineExercise(pageAssignment);
