import { expect, test } from '@jest/globals';
import { initials } from './initials.js';

test('one word', () => {
  expect(initials('Ada')).toBe('A');
});

test('several words', () => {
  expect(initials('Portable Network Graphics')).toBe('PNG');
});
