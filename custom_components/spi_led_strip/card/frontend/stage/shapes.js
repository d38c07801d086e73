/** @import { Part } from "./parts.js" */

export const MARGIN = 3; // of dark tape, around the dots
const THINNEST = 4;
const THINNEST_STRAIGHT = 8;
// Dots may close up by this much to spare a row.
const TIGHTEST = 0.85;
const STEP_HEIGHT = 1.5; // in dots

/**
 * @typedef {object} Shape Where a part's dots go, in CSS pixels.
 * @property {number} width
 * @property {number} height
 * @property {number} pitch From one dot to the next.
 * @property {number} size Of a dot, across the tape. If it exceeds the pitch, dots are stripes.
 * @property {boolean} [dashed] Dots are drawn out along the tape, so that rows stand out.
 * @property {[number, number][]} points The middle of each dot.
 * @property {number} margin Of the tape, on each side of the dots.
 * @property {string} tape An SVG path along its middle. A panel has none.
 */

/**
 * Returns a part's shape within a width.
 * @param {Part} part
 * @param {number} pitch The distance between dots that is wanted.
 * @param {number} width
 */
export function shapeOf({ form, rows }, pitch, width) {
  const lengths = rows.map((row) => row.length);
  const filling = width / Math.max(...lengths);
  const fitting = Math.min(pitch, filling);
  if (form === "panel") return grid(lengths[0], lengths.length, fitting);
  if (form === "stairs") {
    // Where height is short, steps get thinner and keep their length, or they would look a grid.
    const size = Math.min(pitch, Math.max(filling, THINNEST_STRAIGHT));
    return stairs(lengths, Math.min(filling, size * 3), size);
  }
  if (fitting < pitch * TIGHTEST) return snake(lengths[0], pitch, width);
  return straight(lengths[0], fitting, Math.max(fitting, THINNEST_STRAIGHT));
}

/**
 * Returns a part's shape within a box, into which a line is squeezed without wrapping.
 * @param {Part} part
 * @param {number} width
 * @param {number} height
 */
export function squeezedShapeOf({ form, rows }, width, height) {
  const lengths = rows.map((row) => row.length);
  const [across, down] = [Math.max(width, 1) / Math.max(...lengths), height / rows.length];
  const pitch = Math.min(across, down);
  if (form === "panel") return grid(lengths[0], lengths.length, pitch);
  if (form === "stairs") return stairs(lengths, across, down / STEP_HEIGHT);
  return straight(lengths[0], pitch, height);
}

/**
 * @param {number} count
 * @param {number} pitch
 * @param {number} size
 * @returns {Shape}
 */
function straight(count, pitch, size) {
  return { ...stairs([count], pitch, size), margin: MARGIN };
}

/**
 * A piece of tape for each step.
 * @param {number[]} lengths
 * @param {number} pitch
 * @param {number} size
 * @returns {Shape}
 */
function stairs(lengths, pitch, size) {
  const rowHeight = size * STEP_HEIGHT;
  const middle = (/** @type {number} */ row) => row * rowHeight + size / 2;
  return {
    width: Math.max(...lengths) * pitch,
    height: middle(lengths.length - 1) + size / 2,
    pitch,
    size,
    dashed: pitch > size * 1.2,
    points: lengths.flatMap((count, row) => pointsOf(count, (i) => [(i + 0.5) * pitch, middle(row)])),
    margin: size * 0.07,
    tape: lengths.map((x, row) => `M${size / 2} ${middle(row)}H${x * pitch - size / 2}`).join(""),
  };
}

/**
 * @param {number} columns
 * @param {number} rows
 * @param {number} pitch
 * @returns {Shape}
 */
function grid(columns, rows, pitch) {
  const points = pointsOf(columns * rows, (index) => [
    ((index % columns) + 0.5) * pitch,
    (Math.floor(index / columns) + 0.5) * pitch,
  ]);
  const [width, height] = [columns * pitch, rows * pitch];
  return { width, height, pitch, size: pitch, points, margin: MARGIN, tape: "" };
}

/**
 * One tape that bends back at each edge, as a real strip would be laid.
 * @param {number} count
 * @param {number} wanted The pitch.
 * @param {number} width
 * @returns {Shape}
 */
function snake(count, wanted, width) {
  const size = Math.max(wanted, THINNEST);
  const margin = Math.min(size * 0.2, MARGIN);
  const radius = size * 0.65 + margin + 1;
  // A row is a straight and the bend after it. The two ends run on to the edges.
  const [left, right] = [size / 2 + radius, width - size / 2 - radius];
  const [straightLength, bendLength] = [Math.max(right - left, 0), Math.PI * radius];
  const [rowLength, ends] = [straightLength + bendLength, 2 * radius - bendLength];
  const rows = Math.max(2, Math.ceil(((count - 1) * wanted * TIGHTEST - ends) / rowLength));
  const pitch = (rows * rowLength + ends) / Math.max(count - 1, 1);

  const points = pointsOf(count, (index) => {
    const distance = index * pitch - radius;
    const row = Math.min(Math.max(Math.floor(distance / rowLength), 0), rows - 1);
    const along = distance - row * rowLength;
    const angle = row < rows - 1 ? Math.max(along - straightLength, 0) / radius : 0;
    const across = angle ? straightLength + radius * Math.sin(angle) : along;
    const y = size / 2 + radius * (2 * row + 1 - Math.cos(angle));
    return [row % 2 ? right - across : left + across, y];
  });
  let tape = `M${size / 2} ${size / 2}`;
  for (let row = 0; row < rows - 1; row++) {
    tape += `H${row % 2 ? left : right}a${radius} ${radius} 0 0 ${1 - (row % 2)} 0 ${2 * radius}`;
  }
  tape += `H${points[count - 1][0]}`;
  return { width, height: size + 2 * radius * (rows - 1), pitch, size, points, margin, tape };
}

/**
 * @param {number} length
 * @param {(index: number) => [number, number]} pointAt
 */
function pointsOf(length, pointAt) {
  return Array.from({ length }, (_, index) => pointAt(index));
}
