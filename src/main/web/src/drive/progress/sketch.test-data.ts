import { Course } from "./course";

const METRES_PER_DEGREE = 111_195;

/** Metres east and north of a place on the equator. */
export function place(east, north) {
  return [east / METRES_PER_DEGREE, north / METRES_PER_DEGREE];
}

/** A route through a grid of 100 m blocks, as compass letters. Capitals serve. Each change of letter is a manoeuvre. */
export function courseOf(moves) {
  const steps = [];
  const directions = [];
  let [x, y] = [0, 0];
  [...moves].forEach((move, step) => {
    const [dx, dy] = { n: [0, 100], e: [100, 0], s: [0, -100], w: [-100, 0] }[move.toLowerCase()];
    const action = move === move.toUpperCase() ? "serve" : "deadhead";
    const segment = `${2 * x + dx},${2 * y + dy}`;
    const forward = dx + dy > 0;
    steps.push({
      action,
      segment,
      forward,
      pass: action === "serve" ? (forward ? 1 : 2) : 0,
      street: segment,
      coordinates: [place(x, y), place(x + dx, y + dy)],
    });
    if (move !== moves[step - 1]) directions.push({ step, action, manoeuvre: "left", instruction: `Go ${move}` });
    [x, y] = [x + dx, y + dy];
  });
  return new Course(steps, [...directions, { step: steps.length, manoeuvre: "arrive", instruction: "End" }]);
}
