namespace windlass::tools {
using Transport = Playback;
}
