// Which functions work in single precision, and what they do at the ends of their ranges.
angles = [0.1, 1, 2.5, 30, 90, 180, 1000.1, -0.000001];
try { say("sin", over(angles, function(a) { return exact(sin(a)); })); } catch (_e) { failed("sin", _e); }
try { say("cos", over(angles, function(a) { return exact(cos(a)); })); } catch (_e) { failed("cos", _e); }
try { say("tan", over([0.1, 1, pi, -0.000001], function(a) { return exact(tan(a)); })); } catch (_e) { failed("tan", _e); }
try { say("dsin", over(angles, function(a) { return exact(dsin(a)); })); } catch (_e) { failed("dsin", _e); }
try { say("dcos", over(angles, function(a) { return exact(dcos(a)); })); } catch (_e) { failed("dcos", _e); }
try { say("dtan", over([0.1, 30, 45, 180], function(a) { return exact(dtan(a)); })); } catch (_e) { failed("dtan", _e); }
ratios = [0.1, -0.7, 1, 1.000001, 1.1];
try { say("arcsin", over(ratios, function(a) { return exact(arcsin(a)); })); } catch (_e) { failed("arcsin", _e); }
try { say("arccos", over(ratios, function(a) { return exact(arccos(a)); })); } catch (_e) { failed("arccos", _e); }
try { say("arctan", over(ratios, function(a) { return exact(arctan(a)); })); } catch (_e) { failed("arctan", _e); }
try { say("darcsin", over(ratios, function(a) { return exact(darcsin(a)); })); } catch (_e) { failed("darcsin", _e); }
try { say("darccos", over(ratios, function(a) { return exact(darccos(a)); })); } catch (_e) { failed("darccos", _e); }
try { say("darctan", over(ratios, function(a) { return exact(darctan(a)); })); } catch (_e) { failed("darctan", _e); }
try { say("arctan2", [exact(arctan2(v(0.1), 0.3)), exact(darctan2(v(0.1), -0.3)), arctan2(v(0), 0)]); } catch (_e) { failed("arctan2", _e); }
try { say("units", [exact(degtorad(v(33.3))), exact(radtodeg(v(0.7)))]); } catch (_e) { failed("units", _e); }
try { say("powers", [exact(sqrt(v(0.1))), exact(sqr(v(0.1))), exact(power(v(1.1), 2.2)), exact(exp(v(0.1))), exact(ln(v(0.1))), exact(log2(v(0.1))), exact(log10(v(0.3))), exact(logn(v(3), 0.1))]); } catch (_e) { failed("powers", _e); }
try { say("roots near zero", over([0, -0.000001, -0.1, NaN, infinity], function(a) { return sqrt(a); })); } catch (_e) { failed("roots near zero", _e); }
try { say("logarithms at the ends", over([0, -1, 1], function(a) { return [ln(a), log2(a), log10(a), logn(a, 2), logn(2, a)]; })); } catch (_e) { failed("logarithms at the ends", _e); }
try { say("powers at the ends", [power(v(0), 0), power(v(-8), 1 / 3), power(v(0), -1), power(v(-2), 3)]); } catch (_e) { failed("powers at the ends", _e); }
try { say("round", over([0.5, 1.5, 2.5, -0.5, -1.5, 0.49999999, 2147483648.5, power(2, 62), power(2, 64), -infinity], function(a) { return round(a); })); } catch (_e) { failed("round", _e); }
try { say("frac", over([-1.25, power(2, 40) + 0.5, power(2, 70), -infinity], function(a) { return frac(a); })); } catch (_e) { failed("frac", _e); }
try { say("averages", [mean(v(1), 2, 4), median(v(1), 2, 3, 4), median(v(4), 1), median(v(3), 1, 2), median(v(2), 2, 1, 1), exact(mean(v(0.1), 0.2))]); } catch (_e) { failed("averages", _e); }
try { say("extremes", [max(v(1), 1.000001), min(v(1), 0.999999), max(int64(1), int64(2)), max(v("2"), "10")]); } catch (_e) { failed("extremes", _e); }
try { say("clamp crossed", [clamp(v(5), 9, 1), clamp(v(0), 9, 1), clamp(v(10), 9, 1), clamp(v(5), NaN, 1)]); } catch (_e) { failed("clamp crossed", _e); }
try { say("lerp", [exact(lerp(v(0.1), 0.7, 0.3)), lerp(v(1), 2, -1), lerp(v(1), infinity, 0)]); } catch (_e) { failed("lerp", _e); }
try { say("directions", over([[1, 0], [0, 1], [-1, 0], [0, -1], [0, 0], [0.3, 0.7], [-3, 0.00001], [5, 0.00001], [1, -1], [1000, 1], [-7, -2]], function(p) { return point_direction(0, 0, p[0], p[1]); })); } catch (_e) { failed("directions", _e); }
try { say("distances", [exact(point_distance(v(0.1), 0.2, 3.3, 4.7)), exact(point_distance_3d(v(0.1), 0.2, 0.3, 3.3, 4.7, 1))]); } catch (_e) { failed("distances", _e); }
try { say("lengthdir", over([[1, 90], [10, 60], [3.3, 33], [100000, 270], [1, 0.5], [-2, 135], [0.00005, 0], [5, 720.5]], function(p) { return [lengthdir_x(p[0], p[1]), lengthdir_y(p[0], p[1])]; })); } catch (_e) { failed("lengthdir", _e); }
try { say("angle_difference", over([[180, 0], [0, 180], [-180, 0], [540, 0], [10.1, 350.3], [0.1, 0], [-725, 3]], function(p) { return angle_difference(p[0], p[1]); })); } catch (_e) { failed("angle_difference", _e); }
try { say("dot products", [exact(dot_product(v(0.1), 0.2, 0.3, 0.7)), exact(dot_product_3d(v(0.1), 0.2, 0.3, 0.7, 0.9, 1.1)), exact(dot_product_normalised(v(0.1), 0.2, 0.3, 0.7)), exact(dot_product_3d_normalised(v(0.1), 0.2, 0.3, 0.7, 0.9, 1.1)), dot_product_normalised(v(0), 0, 1, 1)]); } catch (_e) { failed("dot products", _e); }
try { say("triangle edges", over([[0, 0], [4, 0], [0, 4], [2, 0], [0, 2], [2, 2], [1, 1], [3, 3]], function(p) { return [point_in_triangle(p[0], p[1], 0, 0, 4, 0, 0, 4), point_in_triangle(p[0], p[1], 4, 0, 0, 4, 0, 0)]; })); } catch (_e) { failed("triangle edges", _e); }
try { say("rectangles", over([[1, 1, 2, 2], [0, 0, 4, 4], [4, 4, 5, 5], [5, 5, 6, 6], [-1, -1, 5, 5], [-1, 1, 5, 2], [2, 2, 1, 1], [3, 3, 5, 5], [0, 0, 1, 1]], function(p) { return [rectangle_in_rectangle(p[0], p[1], p[2], p[3], 0, 0, 4, 4), rectangle_in_circle(p[0], p[1], p[2], p[3], 2, 2, 2), rectangle_in_triangle(p[0], p[1], p[2], p[3], 0, 0, 4, 0, 0, 4)]; })); } catch (_e) { failed("rectangles", _e); }
try { say("points at edges", [point_in_rectangle(v(4.0000001), 1, 0, 0, 4, 4), point_in_rectangle(v(1), 1, 4, 4, 0, 0), point_in_circle(v(2.00000001), 0, 0, 0, 2), point_in_circle(v(1), 0, 0, 0, -2)]); } catch (_e) { failed("points at edges", _e); }
try { say("epsilon limits", over([-1, 0.5, 1, 2, 0], function(e) { math_set_epsilon(0.00001); math_set_epsilon(e); var r = math_get_epsilon(); math_set_epsilon(0.00001); return exact(r); })); } catch (_e) { failed("epsilon limits", _e); }
try {
    random_set_seed(9);
    say("random ends", over([0, -3, 0.5, 2.7, power(2, 31), power(2, 40), -2.7], function(n) { return irandom(n); }));
} catch (_e) { failed("random ends", _e); }
try {
    random_set_seed(9);
    say("random ranges", over([[1, 1], [5, 1], [-2.7, 2.7], [0.2, 0.8], [0, power(2, 40)], [1, 9]], function(n) { return [irandom_range(n[0], n[1]), random_range(n[0], n[1])]; }));
} catch (_e) { failed("random ranges", _e); }
try { say("seeds", over([0, -1, 1.9, power(2, 32) + 5, power(2, 31)], function(n) { var r = random_set_seed(n); return [r, random_get_seed(), random(1)]; })); } catch (_e) { failed("seeds", _e); }
try { say("colours from levels", over([[1.9, 2.9, 3.9], [256, 0, 0], [-1, 0, 0], [0, 0, 300]], function(c) { return make_colour_rgb(c[0], c[1], c[2]); })); } catch (_e) { failed("colours from levels", _e); }
try { say("colours from hsv", over([[10.5, 200.5, 100.5], [255, 255, 255], [300, 255, 255], [-10, 255, 255], [42, 128, 77], [85, 300, 255], [170, 1, 254], [200, 99, 201], [33, 77, 191], [127.5, 255, 255]], function(c) { return make_colour_hsv(c[0], c[1], c[2]); })); } catch (_e) { failed("colours from hsv", _e); }
try { say("hsv of colours", over([1193046, 33023, 16711935, 8421504, 66051, -1, 13408512], function(c) { return [colour_get_hue(c), colour_get_saturation(c), colour_get_value(c), colour_get_blue(c), colour_get_green(c), colour_get_red(c)]; })); } catch (_e) { failed("hsv of colours", _e); }
try { say("merged colours", over([0.5, 0.1, 0.3, -0.5, 1.5, 0.999], function(n) { return merge_colour(66051, 16744703, n); })); } catch (_e) { failed("merged colours", _e); }
show_debug_message("> end");
game_end();
