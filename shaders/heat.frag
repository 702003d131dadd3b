#version 300 es
precision highp float;

uniform highp sampler2D values;
uniform sampler2D colours;
// The values at the colour map's two ends.
uniform vec2 range;
uniform vec3 tint;
in vec2 cell;
out vec4 result;

void main() {
    float fraction = clamp((texture(values, cell).r - range.x) / (range.y - range.x), 0.0, 1.0);
    result = texture(colours, vec2((fraction * 255.0 + 0.5) / 256.0, 0.5)) * vec4(tint, 1.0);
}
