// One triangle for each splat. There is no depth buffer: what is drawn later is blended over what came before.

@group(0) @binding(1) var<storage, read> splats: array<Splat>;
@group(0) @binding(2) var<storage, read> order: array<u32>;

override SORTED: bool;

struct Corner {
  @builtin(position) clip: vec4f,
  // The splat is the unit disc in these coordinates.
  @location(0) local: vec2f,
  @location(1) color: vec4f,
}

@vertex
fn corner(@builtin(vertex_index) vertex: u32) -> Corner {
  var triangle = array(vec2f(0.0, 2.0), vec2f(-1.7321, -1.0), vec2f(1.7321, -1.0));
  let turn = vertex / 3u;
  let splat = splats[select(turn, order[turn], SORTED)];
  let local = triangle[vertex % 3u];
  let point = splat.position.xy + local.x * splat.along + local.y * splat.across;
  return Corner(vec4f(point * frame.focal / splat.position.z, 0.5, 1.0), local, unpack4x8unorm(splat.color));
}

@fragment
fn blend(corner: Corner) -> @location(0) vec4f {
  // A Gaussian, lowered to reach zero at the rim.
  let alpha = corner.color.a * max(0.0, (exp(-2.5 * dot(corner.local, corner.local)) - 0.0821) / 0.9179);
  return vec4f(corner.color.rgb * alpha, alpha);
}
