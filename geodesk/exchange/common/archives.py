"""Zip archives and XML, read within limits. Nothing is unpacked to disk and no entity is expanded."""

import io
import zipfile
from xml.etree.ElementTree import Element

from geodesk.exchange.common.outcome import damaged
from geodesk.model.errors import InputError
from geodesk.model.text import Text

LARGEST_MEMBER_MB = 32
_MOST_MEMBERS = 100_000
_MOST_ELEMENTS = 600_000


class Archive:
    def __init__(self, content: bytes, kind: str) -> None:
        self._kind = kind
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except Exception:  # zipfile has no one error for a damaged directory
            raise damaged(kind) from None
        self._members = {member.filename.replace("\\", "/"): member for member in self._zip.infolist()}
        if len(self._members) > _MOST_MEMBERS:
            raise InputError(
                (), Text("holds {count}; the limit is {most}", count=len(self._members), most=_MOST_MEMBERS)
            )

    @property
    def names(self) -> list[str]:
        return list(self._members)

    def check_size(self, *names: str) -> None:
        if sum(self._members[name].file_size for name in names) > LARGEST_MEMBER_MB * 2**20:
            raise InputError((), Text("unpacks to more than the limit of {size} MB", size=LARGEST_MEMBER_MB))

    def read(self, name: str) -> bytes:
        self.check_size(name)
        try:
            with self._zip.open(member := self._members[name]) as stream:
                return stream.read(member.file_size + 1)  # the stated size may be a lie
        except Exception:
            raise damaged(self._kind, name) from None

    def xml(self, name: str) -> Element:
        from defusedxml import DefusedXmlException, ElementTree

        content = self.read(name)
        if (count := content.count(b"<") - content.count(b"</")) > _MOST_ELEMENTS:
            raise InputError(
                name, Text("holds {count}; the limit is {most}", count=count, most=_MOST_ELEMENTS)
            )
        try:
            root: Element = ElementTree.fromstring(content)
        except DefusedXmlException:
            raise InputError(name, Text("declares XML entities, which are not read")) from None
        except (SyntaxError, ValueError, LookupError):
            raise damaged(self._kind, name) from None
        return root
