"""The file beside a sheet, `NAME.ceniky.toml`, in which its keeper puts the sheet right."""
