#version 300 es
precision highp float;

uniform sampler2D colours;
in float height;
in float belowTop;
out vec4 result;

void main() {
    vec3 fill = texture(colours, vec2(0.22 + 0.76 * height, 0.5)).rgb;
    // The edge is a dark line of even width, whatever its slope.
    float pixels = belowTop / max(length(vec2(dFdx(belowTop), dFdy(belowTop))), 1e-6);
    result = vec4(fill * mix(0.35, 1.0, smoothstep(0.9, 1.9, pixels)), smoothstep(0.0, 0.8, pixels));
}
