import { Assignment } from '../teaching/assignment';
import { Gradebook } from '../teaching/gradebook';

customElements.define('descent-assignment', Assignment);
customElements.define('descent-gradebook', Gradebook);
