"""The HTTP service and its page. Of its modules only `settings` and `reloading` work without the extra."""
