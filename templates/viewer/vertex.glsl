// lpfg's lighting, as in kernels/lighting.py, for both sides of a vertex.
struct Lamp {
  float is_near, exponent, cutoff;
  vec3 place, spot, attenuation, ambient, diffuse, specular;
};
uniform Lamp lamps[LAMP_COUNT];
uniform mat4 lampsToEye;
uniform highp sampler2D materials;
uniform vec2 pixels;
uniform float depthBias;
in float material;
in vec4 line;  // A line's other end and half its width, with the sign of this side.
out vec4 front, back;
out vec2 texturePoint;
out float isLine;

float entry(int at) { return texelFetch(materials, ivec2(at, int(material)), 0).r; }
vec3 triple(int at) { return vec3(entry(at), entry(at + 1), entry(at + 2)); }

vec4 lit(vec3 point, vec3 facing) {
  vec3 colour = triple(6) + 0.2 * triple(0);
  for (int n = 0; n < LAMP_COUNT; n++) {
    Lamp lamp = lamps[n];
    vec3 towards = (lampsToEye * vec4(lamp.place, lamp.is_near)).xyz - lamp.is_near * point;
    float away = length(towards), strength = 1.0;
    towards /= max(away, 1e-20);
    if (lamp.is_near > 0.0) {
      strength /= dot(lamp.attenuation, vec3(1.0, away, away * away));
      float cosine = -dot(towards, mat3(lampsToEye) * lamp.spot);
      if (lamp.cutoff > -1.0) strength *= cosine < lamp.cutoff ? 0.0 : pow(max(cosine, 1e-9), lamp.exponent);
    }
    colour += strength * triple(0) * lamp.ambient;
    if (dot(facing, towards) > 0.0) {
      float shine = pow(max(dot(facing, normalize(towards + vec3(0, 0, 1))), 1e-9), entry(12));
      colour += strength * triple(3) * lamp.diffuse * dot(facing, towards);
      colour += strength * triple(9) * lamp.specular * shine;
    }
  }
  return vec4(clamp(colour, 0.0, 1.0), entry(13));
}

void main() {
  vec4 point = modelViewMatrix * vec4(position, 1.0);
  vec3 facing = mat3(modelViewMatrix) * normal;
  front = lit(point.xyz, facing);
  back = lit(point.xyz, -facing);
  texturePoint = uv;
  isLine = abs(sign(line.w));
  gl_Position = projectionMatrix * point;
  if (line.w != 0.0) {
    vec4 other = projectionMatrix * modelViewMatrix * vec4(line.xyz, 1.0);
    vec2 course = abs(other.xy * gl_Position.w - gl_Position.xy * other.w) * pixels;
    vec2 across = course.y > course.x ? vec2(1, 0) : vec2(0, 1);
    gl_Position.xy += across * 2.0 * line.w / pixels * gl_Position.w;
  }
  // Shapes in one plane keep their order as the view turns.
  gl_Position.z += depthBias * float(gl_VertexID) * gl_Position.w;
}
