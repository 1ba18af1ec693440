"""What office scanners, faxes and phones do to a page."""

import io
from dataclasses import dataclass

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont


@dataclass(frozen=True)
class Scanner:
    dpi: int = 200
    turn: int = 0
    skew: float = 0.0  # degrees
    keystone: float = 0.0  # how much narrower the top of the page is, as in a photograph
    blur: float = 0.4  # in pixels at 200 dpi
    darkness: float = 1.0  # of the print; below 1 it is faint
    shadow: float = 0.0
    noise: float = 2.0
    black_and_white: bool = False
    dithered: bool = True  # otherwise a black-and-white scan drops light shading and thins or thickens the print
    stamp: bool = False
    worn: bool = False  # punched holes, a dark edge, dust, a streak from the glass and the back showing through
    curl: float = 0.0  # how far the lines bend, as a share of the page's height
    quality: int = 70
    seed: int = 0

    @classmethod
    def random(cls, rng):
        black_and_white, is_photo = rng.choices([(False, False), (True, False), (False, True)], [6, 3, 1])[0]
        return cls(
            dpi=rng.choice([200, 300, 300] if black_and_white else [150, 200, 200, 300]),
            turn=rng.choices([0, 90, 180, 270], [14, 1, 1, 1])[0],
            skew=rng.gauss(0, 2.5 if is_photo else 0.9),
            keystone=rng.uniform(0.01, 0.06) if is_photo else 0,
            blur=rng.uniform(0.3, 0.8),
            darkness=1 if black_and_white else rng.choice([1, 0.9, 0.7, 0.4]),
            shadow=rng.uniform(0.1, 0.4) if is_photo else 0,
            noise=rng.uniform(1, 7),
            black_and_white=black_and_white,
            stamp=rng.random() < 0.3,
            quality=rng.choice([35, 55, 75]),
            seed=rng.randrange(10**6),
            dithered=rng.random() < 0.5,
            worn=rng.random() < 0.35,
            curl=rng.uniform(0, 0.004) if is_photo else 0,
        )

    def pictures(self, pdf):
        rng = np.random.default_rng(self.seed)
        document = pdfium.PdfDocument(pdf)
        return [self._scanned(page.render(scale=self.dpi / 72, grayscale=True).to_pil(), rng) for page in document]

    def scan(self, pdf):
        """A PDF of pictures."""
        first, *rest = self.pictures(pdf)
        output = io.BytesIO()
        quality = {} if self.black_and_white else {"quality": self.quality}
        first.save(output, "PDF", save_all=True, append_images=rest, resolution=self.dpi, **quality)
        return output.getvalue()

    def _scanned(self, page, rng):
        page = page.convert("L")
        if self.stamp:
            page = ImageChops.multiply(page, _stamp(page.size, rng))
        if self.worn:
            page = _worn(page, rng)
        if self.curl:
            page = _curled(page, self.curl)
        page = page.rotate(self.skew * rng.uniform(0.5, 1), Image.Resampling.BICUBIC, expand=True, fillcolor=255)
        if self.keystone:
            page = _photographed(page, self.keystone)
        grey = np.array(page.filter(ImageFilter.GaussianBlur(self.blur * self.dpi / 200)), np.float32)
        if self.worn and not self.keystone:
            grey[:, int(rng.uniform(0.1, 0.9) * page.width)] *= 0.5
        grey = 255 - (255 - grey) * self.darkness
        grey *= np.linspace(1, 1 - self.shadow, grey.shape[1], dtype=np.float32)
        grey += self.noise * rng.standard_normal(grey.shape, np.float32)
        if self.black_and_white:
            dots = _dithered(grey) if self.dithered else Image.fromarray(grey > rng.uniform(135, 170))
            return dots.rotate(self.turn, expand=True)
        return Image.fromarray(grey.clip(0, 255).astype(np.uint8)).rotate(self.turn, expand=True)


def _dithered(grey):
    """Print turns black, paper white, and shading into dots."""
    return Image.fromarray(((grey - 90) * 255 / 145).clip(0, 255).astype(np.uint8)).convert("1")


def _worn(page, rng):
    width, height = page.size
    back = page.transpose(Image.Transpose.FLIP_LEFT_RIGHT).filter(ImageFilter.BoxBlur(width / 1000))
    page = ImageChops.multiply(page, back.point(lambda tone: 235 + tone * 20 // 255))
    draw = ImageDraw.Draw(page)
    draw.rectangle((0, 0, width / 90, height), fill=40)
    for share in (0.37, 0.63):
        draw.circle((width / 28, share * height), width / 75, fill=20)
    for across, down in rng.random((150, 2)):
        draw.circle((across * width, down * height), rng.uniform(0.3, 1.3) * width / 1200, fill=70)
    return page


def _curled(page, curl):
    pixels = np.array(page)
    for column, along in enumerate(np.linspace(-1, 1, page.width)):
        pixels[:, column] = np.roll(pixels[:, column], round(curl * page.height * along**2))
    return Image.fromarray(pixels)


def _photographed(page, keystone):
    width, height = page.size
    lean = keystone / height
    shape = (1 + keystone, lean * width / 2, -keystone * width / 2, 0, 1 + keystone, 0, 0, lean)
    return page.transform(page.size, Image.Transform.PERSPECTIVE, shape, Image.Resampling.BICUBIC, fillcolor=255)


def _stamp(size, rng):
    """An auditor's stamp, anywhere on the lower half of the page, figures or not."""
    unit = min(size) // 100
    stamp = Image.new("L", (26 * unit, 9 * unit), 255)
    draw = ImageDraw.Draw(stamp)
    draw.rectangle((0, 0, stamp.width - 1, stamp.height - 1), outline=130, width=unit // 5)
    words = "AUDIT VZOR s.r.o.\nopravneni c. 999\npro ucely identifikace"
    draw.multiline_text((unit, unit), words, fill=130, font=ImageFont.load_default(2 * unit))
    sheet = Image.new("L", size, 255)
    place = (int(rng.uniform(0.1, 0.7) * size[0]), int(rng.uniform(0.5, 0.9) * size[1]))
    sheet.paste(stamp.rotate(rng.uniform(-15, 15), Image.Resampling.BICUBIC, expand=True, fillcolor=255), place)
    return sheet
