{
  "resourceType":"GMWindowsOptions",
  "option_windows_display_name":"A sample",
  "option_windows_resize_window":true,
  "option_windows_texture_page":"512x512",
  "option_windows_version":"1.2.3.4",
}
