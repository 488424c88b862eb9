export { domActions } from './actions';
export { domMatchers } from './matchers';
