import { testAsDependency } from '../support/npm-consumer.mjs';
import { repositoryUrl } from './repository.mjs';

testAsDependency(`git+${repositoryUrl()}`);
