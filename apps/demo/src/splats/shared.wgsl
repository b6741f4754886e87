struct Frame {
  yaw: f32,
  pitch: f32,
  seconds: f32,
  // The half-width of a splat. It shrinks as their count grows.
  size: f32,
  // The focal length along each side of the canvas, in clip units.
  focal: vec2f,
  count: u32,
}

// A Gaussian that faces the camera, stretched along its direction of travel.
struct Splat {
  // In the camera's space, where z is the depth.
  position: vec3f,
  color: u32,
  // Half of the long axis, and half of the short one.
  along: vec2f,
  across: vec2f,
}

@group(0) @binding(0) var<uniform> frame: Frame;
