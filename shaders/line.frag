#version 300 es
precision highp float;

uniform vec4 background;

flat in vec4 segment;
flat in vec2 following;
flat in vec4 colour;
flat in vec3 pen;
in vec2 pixel;
out vec4 result;

void main() {
    vec2 along = segment.zw - segment.xy;
    float position = dot(pixel - segment.xy, along) / max(dot(along, along), 1e-12);
    float away = distance(pixel, segment.xy + along * clamp(position, 0.0, 1.0));
    float coverage = clamp(pen.x + 0.5 - away, 0.0, 1.0) * colour.a;
    // Past its end a segment fills only the wedge that the next one leaves, so no pixel is blended twice.
    if (position > 1.0 && dot(pixel - segment.zw, following) > 0.0) coverage = 0.0;
    float dashed = abs(along.y) > abs(along.x) ? pixel.y : pixel.x;
    if (pen.y > 0.0 && fract(dashed / pen.y) > 0.6) coverage = 0.0;
    // A faint line is mixed here and drawn with min or max, so its dense parts do not pile up to full colour.
    result = pen.z > 0.0 ? vec4(mix(background.rgb, colour.rgb, coverage), 1.0) : vec4(colour.rgb, coverage);
}
