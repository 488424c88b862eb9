import { styleSheet } from '../dom';
import code from './code.css';
import log from './console.css';
import controls from './controls.css';
import forcedColors from './forced-colors.css';
import layout from './layout.css';
import panes from './panes.css';
import print from './print.css';
import tabs from './tabs.css';
import tests from './tests.css';

/** All but the frame's, which the placeholder has loaded already. */
export const widgetCss = [layout, controls, tabs, code, panes, log, tests, forcedColors, print].join('');

/** Adds CSS to a widget, unless it has it already. */
export function addStyles(root: ShadowRoot, css: string): void {
  root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, styleSheet(root.ownerDocument, css)])];
}
