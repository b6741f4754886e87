// Makes every splat from its index and the time: fibres that flow around a trefoil knot, in a thin mist.

@group(0) @binding(1) var<storage, read_write> splats: array<Splat>;
@group(0) @binding(2) var<storage, read_write> depths: array<f32>;

const TAU = 6.2831853;
const CAMERA_DISTANCE = 9.0;
const TUBE_RADIUS = 0.44;
const STRANDS = 5.0;
const MIST_SHARE = 0.06;

fn random(index: u32, stream: u32) -> f32 {
  var bits = index * 0x9e3779b9u + stream * 0x7f4a7c15u;
  bits = (bits ^ (bits >> 16u)) * 0x85ebca6bu;
  bits = (bits ^ (bits >> 13u)) * 0xc2b2ae35u;
  return f32((bits ^ (bits >> 16u)) >> 8u) / 16777216.0;
}

fn toCamera(v: vec3f) -> vec3f {
  let turned = vec3f(cos(frame.yaw) * v.x - sin(frame.yaw) * v.z, v.y, sin(frame.yaw) * v.x + cos(frame.yaw) * v.z);
  let c = cos(frame.pitch);
  let s = sin(frame.pitch);
  return vec3f(turned.x, c * turned.y + s * turned.z, c * turned.z - s * turned.y);
}

fn knot(t: f32) -> vec3f {
  return vec3f(sin(t) + 2.0 * sin(2.0 * t), cos(t) - 2.0 * cos(2.0 * t) + 0.4, -1.2 * sin(3.0 * t)) * 0.82;
}

fn palette(turn: f32) -> vec3f {
  var stops = array(
    vec3f(0.10, 0.88, 0.90), vec3f(0.22, 0.48, 1.00), vec3f(0.62, 0.36, 1.00),
    vec3f(1.00, 0.30, 0.62), vec3f(1.00, 0.52, 0.22), vec3f(1.00, 0.86, 0.36),
  );
  let place = fract(turn) * 6.0;
  return mix(stops[u32(place) % 6u], stops[(u32(place) + 1u) % 6u], fract(place));
}

@compute @workgroup_size(64)
fn place(@builtin(global_invocation_id) id: vec3u) {
  let index = id.x;
  if (index >= frame.count) {
    return;
  }
  let misty = random(index, 0u) < MIST_SHARE;
  let t = TAU * random(index, 5u) + 0.09 * frame.seconds;
  let tangent = normalize(knot(t + 0.01) - knot(t - 0.01));
  let side = normalize(cross(tangent, vec3f(0.0, 0.0, 1.0)));
  let up = cross(tangent, side);

  // The tube is a rope: each splat lies on one of a few strands that wind around it.
  let strand = floor(random(index, 1u) * STRANDS);
  let winding = TAU * strand / STRANDS + 5.0 * t + 0.25 * frame.seconds;
  let outward = cos(winding) * side + sin(winding) * up;
  // A third of each strand is hidden inside the rope, and gets no splats.
  let around = winding + TAU * (random(index, 2u) - 0.5) * 2.0 / 3.0;
  let normal = cos(around) * side + sin(around) * up;
  let spread = select(0.36 + 0.07 * random(index, 3u), 0.6 + 2.6 * pow(random(index, 3u), 3.0), misty);
  let world = knot(t) + TUBE_RADIUS * (0.72 * outward + spread * normal);
  let position = toCamera(world) + vec3f(0.0, 0.0, CAMERA_DISTANCE);

  let facing = toCamera(normalize(normal + 0.6 * outward));
  let lit = dot(facing, normalize(vec3f(-0.45, 0.65, -0.6)));
  let exposed = smoothstep(-0.5, 0.8, dot(normal, outward));
  let shade = (0.22 + 1.0 * smoothstep(-0.5, 1.0, lit)) * (0.25 + 0.75 * exposed) * (0.85 + 0.3 * random(index, 4u));
  let hue = palette(t / TAU + 0.035 * sin(TAU * strand / STRANDS));
  let fog = 1.0 - 0.35 * smoothstep(-1.0, 3.0, position.z - CAMERA_DISTANCE);
  let fibre = vec4f((hue * shade + 0.4 * exposed * pow(max(lit, 0.0), 12.0)) * fog, 0.8);
  let mist = vec4f(mix(hue, vec3f(1.0), 0.25), 0.45 * random(index, 4u));

  let travel = toCamera(normalize(tangent + 0.55 * cross(tangent, outward))).xy + vec2f(1e-4, 0.0);
  let heading = normalize(travel);
  let width = frame.size * select(1.0, 0.55, misty);
  let stretch = 1.0 + select(3.5, 1.0, misty) * length(travel);
  let color = pack4x8unorm(select(fibre, mist, misty));
  splats[index] = Splat(position, color, heading * width * stretch, vec2f(-heading.y, heading.x) * width);
  depths[index] = position.z;
}
