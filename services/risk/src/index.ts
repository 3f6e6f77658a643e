export { Risk } from './risk.ts';
