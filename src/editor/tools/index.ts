import { mergeTool, openingsTool, sizedTool, splitTool, subtractTool } from './area-tools.js';
import { boxTool } from './box-tool.js';
import { checkTool } from './check-tool.js';
import { constructTool } from './construct-tool.js';
import { countTool } from './count-tool.js';
import { distanceTool } from './distance-tool.js';
import { findPinsTool } from './find-pins-tool.js';
import { holeTool } from './hole-tool.js';
import { angleTool, areaTool, bearingTool, circleTool, lengthTool, pairsTool } from './measuring-tools.js';
import { cropTool, detailTool } from './outline-tool.js';
import { hereTool, pinTool } from './pin-tool.js';
import { placeTool } from './place-tool.js';
import { pointTool } from './point-tool.js';
import { rectangleTool } from './rectangle-tool.js';
import { changesTool, replaceTool } from './revision-tools.js';
import { colorTool, roomTool } from './room-tool.js';
import { selectTool } from './select-tool.js';
import { goToTool, northTool, walkTool } from './site-tools.js';
import { straightTool } from './straight-tool.js';

/** In the order in which they are offered. The first is in hand when no other is. */
export const TOOLS = [
  selectTool,
  distanceTool,
  pinTool,
  roomTool,
  areaTool,
  lengthTool,
  pointTool,
  colorTool,
  boxTool,
  sizedTool,
  openingsTool,
  holeTool,
  subtractTool,
  mergeTool,
  splitTool,
  angleTool,
  bearingTool,
  circleTool,
  countTool,
  rectangleTool,
  straightTool,
  pairsTool,
  findPinsTool,
  hereTool,
  northTool,
  goToTool,
  walkTool,
  checkTool,
  placeTool,
  cropTool,
  detailTool,
  replaceTool,
  changesTool,
  constructTool,
] as const;

/** The name of one of our tools, or of one that the page has added. */
export type ToolName = (typeof TOOLS)[number]['name'] | `x-${string}`;

/** Other names that a page may call tools by, after their labels. */
export type PlainToolName = 'scale' | 'length' | 'area';
