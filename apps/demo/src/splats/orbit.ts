import { clamp } from '../ui/numbers.ts';

/** How far the visitor has turned the scene, in radians. */
export interface Orbit {
  yaw: number;
  pitch: number;
}

const RADIANS_PER_PIXEL = 0.007;
const ARROWS: Record<string, readonly [right: number, down: number] | undefined> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};

/** Follows drags and arrow keys on an element. */
export function followOrbit(element: HTMLElement, onTurn: () => void): Orbit {
  const orbit = { yaw: 0, pitch: 0.15 };
  let last: PointerEvent | undefined;

  function turn(right: number, down: number): void {
    orbit.yaw += right * RADIANS_PER_PIXEL;
    orbit.pitch = clamp(orbit.pitch + down * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2);
    onTurn();
  }

  element.addEventListener('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    last = event;
  });
  element.addEventListener('pointermove', (event) => {
    if (last?.pointerId !== event.pointerId || !element.hasPointerCapture(event.pointerId)) return;
    turn(event.clientX - last.clientX, event.clientY - last.clientY);
    last = event;
  });
  element.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    turn(...arrow);
  });
  return orbit;
}
